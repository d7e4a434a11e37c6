import { Kind, parseConstValue, type ConstDirectiveNode } from 'graphql';
import { usesOf } from './supergraph.js';

export function argumentOf(use: ConstDirectiveNode, name: string): unknown {
  return usesOf<Record<string, unknown>>({ directives: [use] }, use.name.value)[0]?.[name];
}

/** Values are given as GraphQL source. */
export function directive(name: string, args: Record<string, string>): ConstDirectiveNode {
  return changed({ kind: Kind.DIRECTIVE, name: { kind: Kind.NAME, value: name } }, args);
}

/** Null takes an argument away. */
export function changed(use: ConstDirectiveNode, args: Record<string, string | null>): ConstDirectiveNode {
  const given = Object.entries(args).flatMap(([value, source]) =>
    source === null
      ? []
      : ({ kind: Kind.ARGUMENT, name: { kind: Kind.NAME, value }, value: parseConstValue(source) } as const),
  );
  return {
    ...use,
    arguments: [...(use.arguments ?? []).filter(({ name }) => !(name.value in args)), ...given],
  };
}
