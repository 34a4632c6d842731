package io.winnow.http;

import io.winnow.http.body.Bodies;
import io.winnow.http.body.ConnectionValve;
import io.winnow.http.body.TrafficProperties;
import io.winnow.http.reply.ProblemValve;
import io.winnow.http.reply.Problems;
import org.apache.catalina.core.StandardHost;
import org.apache.coyote.ContinueResponseTiming;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** What Tomcat needs beyond application.yaml. */
@Component
final class TomcatConfiguration implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {
    private final Problems problems;
    private final Bodies bodies;
    private final TrafficProperties traffic;

    TomcatConfiguration(Problems problems, Bodies bodies, TrafficProperties traffic) {
        this.problems = problems;
        this.bodies = bodies;
        this.traffic = traffic;
    }

    @Override
    public void customize(ConfigurableTomcatWebServerFactory tomcat) {
        tomcat.addConnectorCustomizers(connector -> {
            // curl labels every body a form, and Tomcat would consume it as one on the first look at a parameter.
            connector.setParseBodyMethods("");
            // A client that asks before it sends is spared the upload of a body that is refused unread.
            connector.setProperty("continueResponseTiming", ContinueResponseTiming.ON_REQUEST_BODY_READ.toString());
            connector.setProperty(
                    "connectionTimeout", Long.toString(traffic.stall().toMillis()));
        });
        tomcat.addEngineValves(new ConnectionValve(bodies));
        tomcat.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            host.getPipeline().addValve(new ProblemValve(problems));
            host.setErrorReportValveClass(ProblemValve.class.getName());
        });
    }
}
