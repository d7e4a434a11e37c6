import { trace } from '@opentelemetry/api';
import { setGlobalErrorHandler } from '@opentelemetry/core';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  ConsoleSpanExporter,
  type SpanExporter,
} from '@opentelemetry/sdk-trace-base';

export type Destination = 'http/protobuf' | 'http/json' | 'console';

/** Registers a global provider. The SDK reads its other `OTEL_` settings from the environment itself. */
export async function exportSpans(
  destinations: readonly Destination[],
  onFailure: (error: unknown) => void,
): Promise<void> {
  const exporters = await Promise.all(destinations.map(exporterFor));
  setGlobalErrorHandler(onFailure);
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({
      resource: defaultResource()
        .merge(resourceFromAttributes({ 'service.name': 'gatehouse' }))
        .merge(detectResources({ detectors: [envDetector] })),
      spanProcessors: exporters.map((exporter) => new BatchSpanProcessor(exporter)),
    }),
  );
}

async function exporterFor(destination: Destination): Promise<SpanExporter> {
  if (destination === 'console') return new ConsoleSpanExporter();
  const { OTLPTraceExporter } = await (destination === 'http/json'
    ? import('@opentelemetry/exporter-trace-otlp-http')
    : import('@opentelemetry/exporter-trace-otlp-proto'));
  return new OTLPTraceExporter();
}
