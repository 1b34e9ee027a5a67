import { graphql, mutate, useLoad } from "@/api";
import { Card, Facts, Loaded, Notice } from "@/ui";
import { Form, TextField } from "@/ui/form";
import { words } from "./words";

const MyRequestToJoin = graphql(`
  query MyRequestToJoin {
    me { id status firstName lastName phone }
    myRequests(first: 1) { nodes { id status reason } }
  }
`);

const RequestToJoin = graphql(
  `mutation RequestToJoin($input: RequestToJoinInput!) { requestToJoin(input: $input) { id } }`,
);

/** What someone who is not yet admitted sees. */
export default function Applicant() {
  // They have no socket, and their own record changes when they are admitted.
  const result = useLoad(MyRequestToJoin, {}, { every: 60_000 });
  return (
    <Loaded result={result}>
      {({
        me,
        myRequests: {
          nodes: [request],
        },
      }) => {
        if (request?.status === "PENDING") return <Notice>{words.waiting}</Notice>;
        if (request?.status === "REJECTED") {
          return (
            <Card title={words.mine}>
              <Facts
                facts={[
                  [words.status, words.statuses.REJECTED],
                  [words.reason, request.reason],
                ]}
              />
            </Card>
          );
        }
        return (
          <Card title={words.askTitle}>
            <Form
              initial={{ firstName: me.firstName, lastName: me.lastName, phone: me.phone ?? "" }}
              submit={words.askTitle}
              onSubmit={(input) => mutate(RequestToJoin, { input })}
            >
              <TextField name="firstName" label={words.firstName} required />
              <TextField name="lastName" label={words.lastName} required />
              <TextField name="phone" label={words.phone} type="tel" required />
            </Form>
          </Card>
        );
      }}
    </Loaded>
  );
}
