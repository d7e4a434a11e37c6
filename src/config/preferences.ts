/** The choices in a header such as Accept or Accept-Language, in lower case, each with its weight. Zero refuses. */
export function readPreferences(header = ''): Map<string, number> {
  const weights = new Map<string, number>();
  for (const choice of header.toLowerCase().split(',')) {
    const [name = '', ...parameters] = choice.split(';').map((part) => part.trim());
    const weight = parameters.find((parameter) => parameter.startsWith('q='));
    weights.set(name, weight ? Number(weight.slice(2)) || 0 : 1);
  }
  return weights;
}
