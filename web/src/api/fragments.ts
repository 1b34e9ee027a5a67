import { graphql } from "./graphql";

/** What `Avatar` and `Person` show. */
export const PersonName = graphql(`
  fragment PersonName on Member {
    id
    displayName
    photo(size: THUMBNAIL) {
      url
    }
  }
`);
