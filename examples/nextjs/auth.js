import { createServerAuth } from 'graphql-gatehouse-client/server';

export const gatehouseUrl = process.env.GATEHOUSE_URL ?? 'http://localhost:4000';
export const auth = createServerAuth({ url: gatehouseUrl });
