// The shop's resolvers. None of them checks a right: Gatehouse has done that before they run.
import { createRemoteJWKSet, jwtVerify } from 'jose';

const products = [
  { id: '1', name: 'Teapot', price: 24, stock: 12, purchasePrice: 9 },
  { id: '2', name: 'Oolong, 100 g', price: 8, stock: 140, purchasePrice: 3 },
];
const orders = [];
const answers = [{ question: 'Do you ship abroad?', text: 'Yes, within a week.' }];

export const catalog = {
  products: () => products,
  _entities: ({ representations }) =>
    representations.map(({ __typename, id }) => {
      const product = products.find((each) => each.id === id);
      return product && { __typename, ...product };
    }),
};

/** This service needs to know who is calling, and learns it from the token that Gatehouse hands on. */
export function ordersService(gatehouseUrl) {
  let keys;
  const callerId = async ({ headers }) => {
    keys ??= createRemoteJWKSet(new URL('/.well-known/jwks.json', gatehouseUrl()));
    const token = headers.authorization?.replace('Bearer ', '') ?? '';
    return (await jwtVerify(token, keys, { issuer: gatehouseUrl() })).payload.sub;
  };
  return {
    ordersOf: ({ userId }) => orders.filter(({ buyer }) => buyer.id === userId),
    async placeOrder({ productId }, request) {
      const buyer = { id: await callerId(request) };
      const order = { id: String(orders.length + 1), product: { id: productId }, buyer };
      orders.push(order);
      return order;
    },
  };
}

export const help = {
  faq: () => answers,
  addAnswer(answer) {
    answers.push(answer);
    return answer;
  },
};
