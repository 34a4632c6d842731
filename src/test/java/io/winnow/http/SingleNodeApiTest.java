package io.winnow.http;

import io.winnow.testing.SharedService;
import java.net.URI;
import org.junit.jupiter.api.extension.RegisterExtension;

class SingleNodeApiTest extends ApiContract {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    @Override
    protected URI base() {
        return SERVICE.client().base();
    }
}
