package io.winnow.http.route;

import org.springframework.stereotype.Component;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Starts Swagger UI with the page's script, since springdoc has no setting for a plugin. */
@Component
final class SwaggerStart implements WebMvcConfigurer {
    @Override
    public void addViewControllers(ViewControllerRegistry routes) {
        routes.addViewController("/swagger-ui/swagger-initializer.js").setViewName("forward:/page/swagger.js");
    }
}
