import { Field, Int, ObjectType } from 'type-graphql';

@ObjectType('CappedCount', { description: 'A count that stops at 1000.' })
export class CappedCountType {
  @Field(() => Int, { description: 'How many were counted.' })
  count!: number;

  @Field(() => Boolean, { description: 'There are more than that.' })
  more!: boolean;
}
