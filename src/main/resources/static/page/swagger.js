// Starts Swagger UI, in place of its own initializer.

/** Swagger UI quotes a string example for any type with "json" in its name, which makes one item of many lines. */
const jsonLinesAsWritten = () => ({
  afterLoad({ fn }) {
    const sample = fn.getSampleSchema;
    this.fn.getSampleSchema = (schema, type, config, example) => (
      type === 'application/x-ndjson' && typeof example === 'string' ? example : sample(schema, type, config, example));
  },
});

addEventListener('load', () => SwaggerUIBundle({
  configUrl: '../v3/api-docs/swagger-config',
  dom_id: '#swagger-ui',
  deepLinking: true,
  validatorUrl: 'none',
  layout: 'StandaloneLayout',
  presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset],
  plugins: [SwaggerUIBundle.plugins.DownloadUrl, jsonLinesAsWritten],
}));
