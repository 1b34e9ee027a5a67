schema: ../../schema.graphql
documents: operations.graphql
generates:
  generated.ts:
    plugins: [typescript, typescript-operations, typed-document-node]
    config:
      enumsAsTypes: true
      useTypeImports: true
      defaultScalarType: unknown
      scalars: { Date: string, DateTime: string, LocalDateTime: string }
