import { type TypedDocumentNode, gql } from "urql";
import type { Documents } from "./generated";

type Typed<Text> = Text extends keyof Documents
  ? TypedDocumentNode<Documents[Text][0], Documents[Text][1]>
  : "Run `npm run types`";

/** One named operation or fragment, with the fragments that it spreads. `npm run types` gives it its type. */
export function graphql<const Text extends string>(text: Text, fragments: unknown[] = []): Typed<Text> {
  const parts = [text, ...fragments.map(() => "")] as unknown as TemplateStringsArray;
  return gql(parts, ...(fragments as TypedDocumentNode[])) as Typed<Text>;
}

/** What a document gives: `Data<typeof PersonName>`. */
export type Data<Document> = Document extends { __apiType?: (variables: never) => infer Result } ? Result : never;
