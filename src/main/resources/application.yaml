# Defaults for Spring's own properties. Those under winnow.* are in the *Properties records.
server:
  address: 127.0.0.1
  port: 8080
  shutdown: graceful
  tomcat:
    # Room for winnow.limits.uploads slow senders, with threads left for everyone else.
    threads.max: 500
    # Each connection holds buffers that no budget counts.
    max-connections: 1500
    # Longer than the 60 s after which most proxies drop an idle connection, so that they never reuse a closed one.
    keep-alive-timeout: 75s
    max-keep-alive-requests: -1

spring:
  application.name: winnow
  main:
    banner-mode: "off"
    log-startup-info: false
  lifecycle.timeout-per-shutdown-phase: 25s
  # A body is never a form, whatever its Content-Type says.
  servlet.multipart.enabled: false
  mvc.formcontent.filter.enabled: false
  # Nothing listens for them.
  mvc.publish-request-handled-events: false
  web.resources.cache.cachecontrol.no-cache: true

management:
  endpoints.web:
    exposure.include: health, info, prometheus
    discovery.enabled: false
  endpoint.health.probes.enabled: true
  # A full disk refuses writes, but the service still answers queries and must not be restarted for it.
  health.diskspace.enabled: false
  metrics.system.diskspace.paths: ${winnow.data-dir:./data}

springdoc:
  # The routes are described in the folder openapi.
  paths-to-exclude: /**
  api-docs.enabled: true
  swagger-ui:
    enabled: true
    disable-swagger-default-url: true
    validator-url: none

logging:
  pattern.console: "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %msg%n%ex"
  level:
    root: warn
    io.winnow: info
    # It would log each client's own description of itself.
    io.modelcontextprotocol: error
    # A client's mistake is answered and counted, not logged.
    org.springframework.web.servlet.PageNotFound: error
