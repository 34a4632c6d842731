package io.winnow.http;

import io.winnow.testing.ApiClient;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;

/** What the HTTP API promises on any back end. It needs a running service with default settings and no keys. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class ApiContract
        implements SessionContract,
                ItemContract,
                SummaryContract,
                QuestionContract,
                EventContract,
                BudgetContract,
                DigestContract,
                CombinedContract,
                ExcerptContract,
                AgentContract,
                OtlpContract {
    /** Where the service listens. */
    protected abstract URI base();

    @Override
    public final ApiClient api() {
        return new ApiClient(base());
    }
}
