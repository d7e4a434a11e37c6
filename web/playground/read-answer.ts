import { Kind, type DocumentNode, type FieldNode, type SelectionSetNode } from 'graphql';

export interface RootAnswer {
  field: string;
  /** The text fields of its result, by their names in the schema. */
  values: Record<string, string>;
}

/** What each root field answered, in order, whatever aliases and fragments the operation used. */
export function readAnswer(document: DocumentNode, root: SelectionSetNode, data: unknown): RootAnswer[] {
  return fieldsOf(document, root).flatMap((field) => {
    const result = valueOf(field, data);
    if (!result) return [];
    const values = fieldsOf(document, field.selectionSet).flatMap((child) => {
      const value = valueOf(child, result);
      return typeof value === 'string' ? [[child.name.value, value] as const] : [];
    });
    return [{ field: field.name.value, values: Object.fromEntries(values) }];
  });
}

function valueOf(field: FieldNode, parent: unknown): unknown {
  return (parent as Record<string, unknown> | null | undefined)?.[(field.alias ?? field.name).value];
}

/** Only for operations that the server ran, which have no cycle of fragments. */
function fieldsOf(document: DocumentNode, set: SelectionSetNode | undefined): FieldNode[] {
  return (set?.selections ?? []).flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return [selection];
    if (selection.kind === Kind.INLINE_FRAGMENT) return fieldsOf(document, selection.selectionSet);
    const fragment = document.definitions
      .filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
      .find(({ name }) => name.value === selection.name.value);
    return fieldsOf(document, fragment?.selectionSet);
  });
}
