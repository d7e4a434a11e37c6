import { coordinateOf, partsOf } from './declarations.js';

/** One service's own names for types and fields, and the graph's. Any other name is the same in both. */
export class Renames {
  private readonly ownTypes: ReadonlyMap<string, string>;
  private readonly ownFields: ReadonlyMap<string, string>;

  constructor(
    /** By the service's name for the type. Root types are among them, if it has other names for those. */
    readonly types: ReadonlyMap<string, string>,
    /** By the service's coordinate of the field. */
    readonly fields: ReadonlyMap<string, string>,
  ) {
    this.ownTypes = new Map([...types].map(([own, name]) => [name, own]));
    this.ownFields = new Map([...fields.keys()].map((own) => [this.inGraph(own), partsOf(own)[1] ?? '']));
  }

  typeInGraph(own: string): string {
    return this.types.get(own) ?? own;
  }

  fieldInGraph(ownType: string, own: string): string {
    return this.fields.get(`${ownType}.${own}`) ?? own;
  }

  typeInService(name: string): string {
    return this.ownTypes.get(name) ?? name;
  }

  /** Both names are the graph's. */
  fieldInService(type: string, name: string): string {
    return this.ownFields.get(`${type}.${name}`) ?? name;
  }

  inGraph(own: string): string {
    const [type, field, argument] = partsOf(own);
    return coordinateOf(this.typeInGraph(type), field && this.fieldInGraph(type, field), argument);
  }

  inService(coordinate: string): string {
    const [type, field, argument] = partsOf(coordinate);
    return coordinateOf(this.typeInService(type), field && this.fieldInService(type, field), argument);
  }

  /** The same, with other names in the graph for these types and fields, which are given by their present ones. */
  with(changes: ReadonlyMap<string, string>): Renames {
    const [types, fields] = [new Map(this.types), new Map(this.fields)];
    for (const [present, name] of changes)
      (present.includes('.') ? fields : types).set(this.inService(present), name);
    return new Renames(types, fields);
  }
}
