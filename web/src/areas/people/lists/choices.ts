import { graphql, useLoad } from "@/api";
import { stageNames } from "../words";
import { words } from "./words";

const ListChoices = graphql(`
  query ListChoices {
    tags { id name }
    customFields { id name kind choices }
    groups(first: 100) { nodes { id name } }
    campuses(first: 100) { nodes { id name } }
    pathways(first: 100) { nodes { id name } }
  }
`);

const named = (records?: { id: string; name: string }[] | null) =>
  (records ?? []).map(({ id, name }) => ({ value: id, label: name }));

/** What a condition or an action can name, under the name of its field. */
export function useChoices() {
  const { data } = useLoad(ListChoices, {});
  const tags = named(data?.tags);
  const groups = named(data?.groups.nodes);
  const pathways = named(data?.pathways.nodes);
  return {
    fields: data?.customFields ?? [],
    options: {
      tagId: tags,
      addTagId: tags,
      removeTagId: tags,
      groupId: groups,
      addToGroupId: groups,
      pathwayId: pathways,
      enrollInPathwayId: pathways,
      campusId: named(data?.campuses.nodes),
      field: named(data?.customFields),
      stage: stageNames,
      groupKind: words.groupKinds,
      birthdayIn: words.months,
      anniversaryIn: words.months,
    } as Partial<Record<string, ReturnType<typeof named> | Record<string, string>>>,
  };
}
