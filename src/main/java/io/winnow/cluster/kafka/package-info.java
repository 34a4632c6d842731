/** The Kafka clients' settings, and the topics that they need. */
@NullMarked
package io.winnow.cluster.kafka;

import org.jspecify.annotations.NullMarked;
