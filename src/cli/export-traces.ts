import { messageOf } from '../errors.js';
import type { Destination } from '../tracing/export-spans.js';
import { hasTracerProvider } from '../wiring/tracing.js';

type Variables = Readonly<Record<string, string | undefined>>;

/** Starts exporting spans if the standard settings ask for it, and no preloaded SDK has done so. */
export async function exportTraces(variables: Variables): Promise<void> {
  const destinations = hasTracerProvider() ? [] : destinationsIn(variables);
  if (destinations.length === 0) return;
  // The SDK looks only at the environment, and these may be from .env.
  for (const [name, value] of Object.entries(variables))
    if (name.startsWith('OTEL_')) process.env[name] = value;
  const { exportSpans } = await import('../tracing/export-spans.js');
  let last: string | undefined;
  await exportSpans(destinations, (error) => {
    const reason = messageOf(error);
    if (reason !== last) warn(`spans could not be exported: ${reason}`);
    last = reason;
  });
}

/** A cluster may set these for all its programs, so one that we cannot follow does not stop the start. */
function destinationsIn(variables: Variables): Destination[] {
  const read = (name: string): string => variables[`OTEL_${name}`]?.trim().toLowerCase() ?? '';
  const otlp = (name: string): string =>
    read(`EXPORTER_OTLP_TRACES_${name}`) || read(`EXPORTER_OTLP_${name}`);
  const exporters: string[] = read('TRACES_EXPORTER').match(/[^\s,]+/g) ?? (otlp('ENDPOINT') ? ['otlp'] : []);
  if (read('SDK_DISABLED') === 'true' || exporters.includes('none')) return [];
  return [...new Set(exporters)].flatMap((exporter): Destination[] => {
    if (exporter === 'console') return [exporter];
    if (exporter !== 'otlp') return warn('OTEL_TRACES_EXPORTER may name only otlp, console or none.');
    // The SDK would send to its default instead.
    if (otlp('ENDPOINT') && !(/^https?:\/\//.test(otlp('ENDPOINT')) && URL.canParse(otlp('ENDPOINT'))))
      return warn('no span is exported: OTEL_EXPORTER_OTLP_ENDPOINT must be an http or https URL.');
    const protocol = otlp('PROTOCOL') || 'http/protobuf';
    if (protocol === 'http/protobuf' || protocol === 'http/json') return [protocol];
    return warn('no span is exported: OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json.');
  });
}

function warn(message: string): [] {
  console.error(`gatehouse: warning: ${message}`);
  return [];
}
