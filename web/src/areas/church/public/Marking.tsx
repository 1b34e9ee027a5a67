import { graphql, mutate } from "@/api";
import { formatDate } from "@/lib/dates";
import { ActionButton, Badge, Item, PagedList } from "@/ui";
import { words } from "./words";

const EventsToMark = graphql(`
  query EventsToMark($after: String) {
    events(after: $after, orderBy: { field: TITLE }) { nodes { id title start recurrenceText isPublic permissions { canEdit } } pageInfo { hasNextPage endCursor } }
  }
`);

const SermonsToMark = graphql(`
  query SermonsToMark($after: String) {
    mediaItems(after: $after, filter: { status: PUBLISHED }) { nodes { id title recordedOn isPublic permissions { canEdit } } pageInfo { hasNextPage endCursor } }
  }
`);

const GroupsToMark = graphql(`
  query GroupsToMark($after: String) {
    groups(after: $after) { nodes { id name schedule isPublic permissions { canEdit } } pageInfo { hasNextPage endCursor } }
  }
`);

const SetEventPublic = graphql(`
  mutation SetEventPublic($id: ID!, $isPublic: Boolean!) {
    setEventPublic(id: $id, isPublic: $isPublic) { id isPublic }
  }
`);

const SetMediaItemPublic = graphql(`
  mutation SetMediaItemPublic($id: ID!, $isPublic: Boolean!) {
    setMediaItemPublic(id: $id, isPublic: $isPublic) { id isPublic }
  }
`);

const SetGroupPublic = graphql(`
  mutation SetGroupPublic($id: ID!, $isPublic: Boolean!) {
    setGroupPublic(id: $id, isPublic: $isPublic) { id isPublic }
  }
`);

interface Props {
  title: string;
  detail: string | null;
  record: { id: string; isPublic: boolean; permissions: { canEdit: boolean } };
  mark: (variables: { id: string; isPublic: boolean }) => Promise<unknown>;
}

function Markable({ title, detail, record: { id, isPublic, permissions }, mark }: Props) {
  const verb = isPublic ? words.hide : words.show;
  const trailing = (
    <>
      {isPublic && <Badge tone="good">{words.isPublic}</Badge>}
      {permissions.canEdit && (
        <ActionButton
          size="small"
          aria-label={`${verb}: ${title}`}
          done={isPublic ? words.hidden : words.shown}
          action={() => mark({ id, isPublic: !isPublic })}
        >
          {verb}
        </ActionButton>
      )}
    </>
  );
  return <Item title={title} detail={detail} trailing={trailing} />;
}

export const Events = () => (
  <PagedList query={EventsToMark} variables={{}} select={(data) => data.events} empty={words.nothing}>
    {(event) => (
      <Markable
        key={event.id}
        title={event.title}
        detail={event.recurrenceText ?? formatDate(event.start)}
        record={event}
        mark={(variables) => mutate(SetEventPublic, variables)}
      />
    )}
  </PagedList>
);

export const Sermons = () => (
  <PagedList query={SermonsToMark} variables={{}} select={(data) => data.mediaItems} empty={words.nothing}>
    {(item) => (
      <Markable
        key={item.id}
        title={item.title}
        detail={formatDate(item.recordedOn)}
        record={item}
        mark={(variables) => mutate(SetMediaItemPublic, variables)}
      />
    )}
  </PagedList>
);

export const Groups = () => (
  <PagedList query={GroupsToMark} variables={{}} select={(data) => data.groups} empty={words.nothing}>
    {(group) => (
      <Markable
        key={group.id}
        title={group.name}
        detail={group.schedule}
        record={group}
        mark={(variables) => mutate(SetGroupPublic, variables)}
      />
    )}
  </PagedList>
);
