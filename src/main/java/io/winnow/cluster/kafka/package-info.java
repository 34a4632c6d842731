/** The Kafka clients' settings, and what they need of the brokers. */
@NullMarked
package io.winnow.cluster.kafka;

import org.jspecify.annotations.NullMarked;
