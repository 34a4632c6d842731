package io.winnow.http.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.view.Json;
import java.io.IOException;
import java.io.PrintWriter;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Answers with a problem where Tomcat would send its HTML page: for malformed HTTP, and for a body that broke off. */
public final class ProblemValve extends ErrorReportValve {
    private final Problems problems;

    public ProblemValve(Problems problems) {
        this.problems = problems;
    }

    @Override
    protected void report(Request request, Response response, @Nullable Throwable thrown) {
        if (response.getStatus() < HttpStatus.BAD_REQUEST.value()
                || response.getContentWritten() > 0
                || !response.setErrorReported()) {
            return;
        }
        Throwable failure = request.getAttribute(Problems.UNSENT) instanceof Throwable unsent
                ? unsent
                : Problems.forStatus(response.getStatus());
        ProblemDetails problem = problems.prepare(request, response, failure);
        try {
            response.setCharacterEncoding(UTF_8);
            PrintWriter writer = response.getReporter();
            if (writer != null) {
                writer.write(Json.text(problem) + '\n');
                response.finishResponse();
            }
        } catch (IOException e) {
            containerLog.debug("The client left before its problem was sent", e);
        }
    }
}
