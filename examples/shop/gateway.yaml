# All that Gatehouse is told about the shop. start.js swaps these ports for free ones.
services:
  - name: catalog
    url: http://127.0.0.1:4001/graphql
  - name: orders
    url: http://127.0.0.1:4002/graphql
  - name: help # a plain service, known only by introspection
    url: http://127.0.0.1:4003/graphql
rules:
  Query.faq: '@public'
  Mutation.addAnswer: '@hasRole(role: "ADMIN")'
