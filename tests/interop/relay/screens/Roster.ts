// Only Relay's compiler reads this file.
declare function graphql(text: TemplateStringsArray): unknown;

export const roster = graphql`
  fragment Roster_group on Group
  @refetchable(queryName: "RosterRefetchQuery")
  @argumentDefinitions(first: { type: "Int", defaultValue: 2 }, after: { type: "String" }) {
    memberships(first: $first, after: $after) @connection(key: "Roster_memberships") {
      edges {
        node {
          member {
            displayName
          }
        }
      }
    }
  }
`;

export const directory = graphql`
  fragment Roster_directory on Query
  @refetchable(queryName: "RosterDirectoryQuery")
  @argumentDefinitions(last: { type: "Int", defaultValue: 2 }, before: { type: "String" }) {
    members(last: $last, before: $before, orderBy: { field: FIRST_NAME }) @connection(key: "Roster_members") {
      edges {
        node {
          displayName
        }
      }
    }
  }
`;
