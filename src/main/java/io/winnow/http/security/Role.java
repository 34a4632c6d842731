package io.winnow.http.security;

import java.util.Locale;

/** What a key allows. Each role includes those before it. */
public enum Role {
    READ,
    WRITE,
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
