package io.winnow.cluster;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.session.Sessions;
import io.winnow.session.live.SessionHost;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;

/** Cluster mode's beans. Nothing else leads to a Kafka class, so a single node loads none. */
@Configuration(proxyBeanMethods = false)
@Conditional(InCluster.class)
@EnableConfigurationProperties(ClusterProperties.class)
class ClusterConfiguration {
    @Bean
    Cluster cluster(ClusterProperties properties, SessionHost host) {
        return new Cluster(properties, host);
    }

    @Bean
    Sessions clusterSessions(Cluster cluster) {
        return new ClusterSessions(cluster);
    }

    @Bean
    ClusterRunner clusterRunner(ClusterProperties properties, Cluster cluster, ApplicationContext context) {
        return new ClusterRunner(properties, cluster, context);
    }
}
