import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  getNullableType,
  isInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';
import type { RuleBook } from '../access/rule.js';
import { badInput } from '../errors.js';
import { sizeOf } from './input-limits.js';

/** Each is above what any of our fields accepts. The largest values are a token, and a passkey with its certificates. */
const MAX_TEXT_LENGTH = 16_384;
const MAX_VALUE_SIZE = 65_536;
/** Some identity providers describe every protocol and claim that they know in it. */
const LONGER_TEXTS: Readonly<Record<string, number>> = { samlMetadata: 256 * 1024 };

type Inputs = Readonly<Record<string, { readonly type: GraphQLInputType }>>;

/**
 * Keeps huge values from all of Gatehouse's own resolvers, so that none has to think of them before it
 * trims, hashes or looks up an argument. Other fields may have a use for a megabyte.
 */
export function limitArguments(schema: GraphQLSchema, own: RuleBook): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field, name, typeName) => {
      const { args: inputs = {}, resolve = defaultFieldResolver } = field;
      if (!own.has(`${typeName}.${name}`) || Object.keys(inputs).length === 0) return field;
      return {
        ...field,
        resolve(parent, args: Record<string, unknown>, context, info): unknown {
          checkSizes(args, inputs);
          return resolve(parent, args, context, info);
        },
      };
    },
  });
}

function checkSizes(values: Record<string, unknown>, inputs: Inputs): void {
  for (const [name, value] of Object.entries(values)) {
    const type = getNullableType(inputs[name]?.type);
    if (value && isInputObjectType(type)) checkSizes(value as Record<string, unknown>, type.getFields());
    else if (
      sizeOf(value) > (typeof value === 'string' ? (LONGER_TEXTS[name] ?? MAX_TEXT_LENGTH) : MAX_VALUE_SIZE)
    )
      throw badInput(name, `${name} is far too long.`);
  }
}
