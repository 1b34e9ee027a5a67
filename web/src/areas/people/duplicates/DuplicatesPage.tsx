import { useNavigate } from "react-router";
import { graphql, mutate } from "@/api";
import { formatDate } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Item, LinkButton, Page, PagedList, nameOf, toast } from "@/ui";
import { FormButton, PersonField, type Picked } from "@/ui/form";
import { inWords, words } from "./words";

const DuplicateCandidates = graphql(`
  query DuplicateCandidates($after: String) {
    duplicateCandidates(after: $after) {
      nodes { reasons member { id displayName } other { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const Merges = graphql(`
  query Merges($after: String) {
    merges(after: $after) {
      nodes { id duplicateName createdAt survivor { id displayName } mergedBy { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const MarkNotDuplicates = graphql(`
  mutation MarkNotDuplicates($one: ID!, $other: ID!, $areDistinct: Boolean!) {
    markNotDuplicates(memberId: $one, otherId: $other, areDistinct: $areDistinct) { id }
  }
`);

const UndoMerge = graphql(`
  mutation UndoMerge($id: ID!) { undoMerge(id: $id) { left } }
`);

export default function DuplicatesPage() {
  const navigate = useNavigate();
  const pick = (
    <FormButton
      label={words.pick}
      submit={words.compare}
      initial={{ keep: null as Picked | null, drop: null as Picked | null }}
      onSubmit={({ keep, drop }) => navigate(`/duplicates/${keep?.id}/${drop?.id}`)}
    >
      <PersonField name="keep" label={words.keep} required />
      <PersonField name="drop" label={words.drop} required />
    </FormButton>
  );
  return (
    <Page title={words.title} actions={pick}>
      <Card title={words.possible}>
        <PagedList
          query={DuplicateCandidates}
          variables={{}}
          select={(data) => data.duplicateCandidates}
          empty={words.none}
        >
          {({ member, other, reasons }) => {
            if (!member || !other) return null;
            const mark = (areDistinct: boolean) =>
              mutate(MarkNotDuplicates, { one: member.id, other: other.id, areDistinct });
            return (
              <Item
                key={member.id + other.id}
                title={words.pair(member.displayName, other.displayName)}
                detail={dotted(...reasons.map((reason) => words.reasons[reason]))}
                trailing={
                  <>
                    <LinkButton size="small" to={`/duplicates/${member.id}/${other.id}`}>
                      {words.compare}
                    </LinkButton>
                    <ActionButton
                      size="small"
                      variant="quiet"
                      action={() => mark(true)}
                      done={words.marked}
                      undo={() => mark(false)}
                    >
                      {words.distinct}
                    </ActionButton>
                  </>
                }
              />
            );
          }}
        </PagedList>
      </Card>
      <Card title={words.merged}>
        <PagedList query={Merges} variables={{}} select={(data) => data.merges} empty={words.noMerges}>
          {({ id, duplicateName, survivor, mergedBy, createdAt }) => (
            <Item
              key={id}
              title={words.into(duplicateName, nameOf(survivor))}
              to={survivor ? `/people/${survivor.id}` : undefined}
              detail={dotted(formatDate(createdAt), mergedBy?.displayName)}
              trailing={
                <ActionButton
                  size="small"
                  confirm={{ title: words.undoWhat, body: words.undoWhy, verb: words.undo, isDanger: false }}
                  action={async () =>
                    toast(words.undone((await mutate(UndoMerge, { id })).undoMerge.left.map(inWords)))
                  }
                >
                  {words.undo}
                </ActionButton>
              }
            />
          )}
        </PagedList>
      </Card>
    </Page>
  );
}
