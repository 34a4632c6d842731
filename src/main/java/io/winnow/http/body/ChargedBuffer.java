package io.winnow.http.body;

import java.io.ByteArrayOutputStream;

/** Collects bytes in the heap, and charges them to a request's lease before it takes them. */
public final class ChargedBuffer extends ByteArrayOutputStream {
    /** A growing buffer is up to twice its contents, and is copied once more at the end. */
    private static final long HEAP_PER_BYTE = 3;

    private final RequestBudget.Lease lease;

    public ChargedBuffer(RequestBudget.Lease lease) {
        this.lease = lease;
    }

    @Override
    public synchronized void write(int octet) {
        lease.charge(HEAP_PER_BYTE);
        super.write(octet);
    }

    @Override
    public synchronized void write(byte[] part, int offset, int length) {
        lease.charge(HEAP_PER_BYTE * length);
        super.write(part, offset, length);
    }
}
