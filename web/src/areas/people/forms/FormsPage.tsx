import { Plus } from "lucide-react";
import { type Data, graphql, mutate } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Facts, Item, LinkButton, Page, PagedList, Tabs, Text } from "@/ui";
import { ChoiceField, FormButton, PersonField, type Picked } from "@/ui/form";
import { words as duplicates } from "../duplicates/words";
import { showValue } from "../fields/ValueField";
import { words } from "./words";

const Forms = graphql(`
  query Forms($after: String) {
    forms(after: $after) { nodes { id title isPublic isOpen } pageInfo { hasNextPage endCursor } }
  }
`);

const FormInbox = graphql(`
  query FormInbox($isReviewed: Boolean!, $after: String) {
    formSubmissions(first: 10, isReviewed: $isReviewed, after: $after) {
      nodes {
        id createdAt
        form { id title }
        member { id displayName }
        answers { value question { key label kind fills fillsFieldId } }
        likelyMatches { reasons member { id displayName } }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const AcceptSubmission = graphql(`
  mutation AcceptSubmission($id: ID!, $memberId: ID, $copy: [String!]!) {
    acceptFormSubmission(id: $id, memberId: $memberId, copy: $copy) { id }
  }
`);

const DismissSubmission = graphql(`
  mutation DismissSubmission($id: ID!) { dismissFormSubmission(id: $id) }
`);

type Submission = NonNullable<Data<typeof FormInbox>["formSubmissions"]>["nodes"][number];

function AcceptButton({ submission: { id, member, answers, likelyMatches } }: { submission: Submission }) {
  const people = [
    ...likelyMatches.map(({ member, reasons }) => ({
      value: member.id,
      label: dotted(member.displayName, ...reasons.map((reason) => duplicates.reasons[reason])),
    })),
    { value: "guest", label: words.newGuest },
    { value: "other", label: words.someoneElse },
  ];
  const copyable = answers
    .filter(({ question }) => question.fills ?? question.fillsFieldId)
    .map(({ question, value }) => ({
      value: question.key,
      label: `${question.label}: ${showValue(question.kind, value)}`,
    }));
  return (
    <FormButton
      label={words.accept}
      submit={words.accept}
      size="small"
      initial={{
        whose: member?.id ?? (likelyMatches.length > 0 ? "" : "guest"),
        other: null as Picked | null,
        copy: [] as string[],
      }}
      done={words.filed}
      onSubmit={({ whose, other, copy }) =>
        mutate(AcceptSubmission, {
          id,
          copy,
          memberId: whose === "guest" ? null : whose === "other" ? other?.id : whose,
        })
      }
    >
      {({ whose }) => (
        <>
          {member ? (
            <p>{words.sentBy(member.displayName)}</p>
          ) : (
            <ChoiceField name="whose" label={words.whose} options={people} required />
          )}
          {whose === "other" && <PersonField name="other" label={words.person} required />}
          {whose && whose !== "guest" && copyable.length > 0 && (
            <ChoiceField name="copy" label={words.copy} options={copyable} multiple />
          )}
        </>
      )}
    </FormButton>
  );
}

const Answers = ({ isReviewed }: { isReviewed: boolean }) => (
  <Card>
    <PagedList
      query={FormInbox}
      variables={{ isReviewed }}
      select={(data) => data.formSubmissions}
      empty={isReviewed ? words.noneAccepted : words.emptyInbox}
    >
      {(submission) => (
        <Item
          key={submission.id}
          title={submission.form?.title}
          detail={dotted(
            formatDateTime(submission.createdAt),
            submission.member ? words.sentBy(submission.member.displayName) : words.stranger,
          )}
          trailing={
            <>
              {!isReviewed && <AcceptButton submission={submission} />}
              <ActionButton
                size="small"
                variant="quiet"
                confirm={{ title: words.dismissWhat, body: words.dismissWhy, verb: words.dismiss }}
                action={() => mutate(DismissSubmission, { id: submission.id })}
              >
                {words.dismiss}
              </ActionButton>
            </>
          }
        >
          <Facts
            facts={submission.answers.map(({ question, value }) => [
              question.label,
              <Text key={question.key}>{showValue(question.kind, value)}</Text>,
            ])}
          />
        </Item>
      )}
    </PagedList>
  </Card>
);

const AllForms = () => (
  <Card>
    <PagedList query={Forms} variables={{}} select={(data) => data.forms} empty={words.none}>
      {({ id, title, isPublic, isOpen }) => (
        <Item
          key={id}
          to={`/forms/${id}`}
          title={title}
          detail={!isOpen ? words.closed : isPublic ? words.public : words.forMembers}
        />
      )}
    </PagedList>
  </Card>
);

export default function FormsPage() {
  return (
    <Page
      title={words.title}
      actions={
        <LinkButton to="/forms/new" variant="primary" icon={Plus}>
          {words.add}
        </LinkButton>
      }
    >
      <Tabs
        tabs={[
          { key: "inbox", label: words.inbox, content: <Answers isReviewed={false} /> },
          { key: "reviewed", label: words.accepted, content: <Answers isReviewed /> },
          { key: "forms", label: words.title, content: <AllForms /> },
        ]}
      />
    </Page>
  );
}
