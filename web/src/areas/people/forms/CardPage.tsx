import { useState } from "react";
import { Link } from "react-router";
import { graphql, mutate, useLoad } from "@/api";
import { usePathParam } from "@/lib/params";
import { Button, Card, Empty, Loaded, Notice, Page, Text } from "@/ui";
import { Form } from "@/ui/form";
import { ValueField } from "../fields/ValueField";
import { words } from "./words";

const OpenForm = graphql(`
  query OpenForm($church: String, $slug: String!) {
    openForm(church: $church, slug: $slug) { id title description questions { key label kind choices isRequired } }
  }
`);

const SubmitForm = graphql(`
  mutation SubmitForm($church: String, $slug: String!, $answers: [FormAnswerInput!]!) {
    submitForm(church: $church, slug: $slug, answers: $answers) { submissionId }
  }
`);

/** The server names a faulty answer by its key. One that a form library would take for a path gets another name. */
const nameOf = (key: string, place: number) => (/^[a-z][\w-]*$/i.test(key) ? key : `question_${place}`);

export default function CardPage() {
  const where = { church: usePathParam("church"), slug: usePathParam("slug") };
  const result = useLoad(OpenForm, where);
  const [isSent, setSent] = useState(false);
  return (
    <main className="doorway">
      <Loaded result={result}>
        {({ openForm: form }) => (
          <Page title={form?.title ?? words.title}>
            <Card>
              {!form ? (
                <Empty title={words.missing}>
                  <Link to="/sign-in">{words.signIn}</Link>
                </Empty>
              ) : isSent ? (
                <>
                  <Notice tone="good">{words.thanks}</Notice>
                  <Button onClick={() => setSent(false)}>{words.again}</Button>
                </>
              ) : (
                <Form
                  initial={{
                    answers: Object.fromEntries(form.questions.map(({ key }, place) => [nameOf(key, place), ""])),
                  }}
                  submit={words.send}
                  onSubmit={async (typed) => {
                    const answers = form.questions.map(({ key }, place) => ({
                      key,
                      value: typed.answers[nameOf(key, place)] ?? "",
                    }));
                    await mutate(SubmitForm, { ...where, answers });
                    setSent(true);
                  }}
                >
                  <Text>{form.description}</Text>
                  {form.questions.map(({ key, label, kind, choices, isRequired }, place) => (
                    <ValueField
                      key={key}
                      name={`answers.${nameOf(key, place)}`}
                      label={label}
                      kind={kind}
                      choices={choices}
                      required={isRequired}
                    />
                  ))}
                </Form>
              )}
            </Card>
          </Page>
        )}
      </Loaded>
    </main>
  );
}
