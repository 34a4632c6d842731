package io.winnow.http.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RequestBudgetTest {
    private static final long MIB = 1 << 20;

    private final RequestBudget budget = new RequestBudget(() -> 32 * MIB);

    @Test
    void aRequestWaitsForRoomThatAnotherHolds() {
        RequestBudget.Lease first = budget.lease();
        RequestBudget.Lease second = budget.lease();
        first.charge(20 * MIB);

        assertRefused(ErrorCode.OVERLOADED, () -> second.charge(20 * MIB));
        first.close();
        assertThatCode(() -> second.charge(20 * MIB)).doesNotThrowAnyException();
    }

    @Test
    void largeRequestsLeaveRoomForSmallOnes() {
        budget.lease().charge(30 * MIB);

        assertRefused(ErrorCode.OVERLOADED, () -> budget.lease().charge(MIB + 1));
        assertThatCode(() -> budget.lease().charge(MIB)).doesNotThrowAnyException();
    }

    @Test
    void chargesAddUpLessWhatIsRefunded() {
        RequestBudget.Lease lease = budget.lease();
        lease.charge(20 * MIB);
        lease.refund(15 * MIB);
        lease.charge(25 * MIB);

        assertRefused(ErrorCode.BATCH_OVER_BUDGET, () -> lease.charge(1));
    }

    private static void assertRefused(ErrorCode code, ThrowingCallable charge) {
        assertThatThrownBy(charge)
                .isInstanceOfSatisfying(
                        ApiException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }
}
