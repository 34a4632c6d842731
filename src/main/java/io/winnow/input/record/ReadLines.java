package io.winnow.input.record;

import io.winnow.core.text.Reading;

/** The lines of a body that are not blank, each with its reading and its time. */
public interface ReadLines {
    Reading reading(int line);

    /** Its number in the body, from 1. */
    int number(int line);

    byte[] bytes();

    int start(int line);

    int length(int line);

    /** In microseconds since 1970, or {@link Long#MIN_VALUE}. */
    long time(int line);

    /** The line as an event by itself. */
    Value.Entry entry(int line);
}
