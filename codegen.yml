# Typed operations for the tests: npm run generate
schema:
  - schema.graphql
  - schema.pages.graphql
documents: test/operations/*.graphql
generates:
  test/generated/operations.ts:
    plugins:
      - typescript-operations
      - typed-document-node
    config:
      useTypeImports: true
      namingConvention: keep
      documentVariableSuffix: ''
      scalars:
        DateTime: string
        JSON: unknown
