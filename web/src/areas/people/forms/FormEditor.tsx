import { ArrowUp, Plus, X } from "lucide-react";
import { useFieldArray, useFormContext, useWatch } from "react-hook-form";
import { useNavigate } from "react-router";
import { type Data, type Schema, graphql, mutate, portalUrl, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { usePathParam } from "@/lib/params";
import { orNull } from "@/lib/values";
import { ActionButton, Button, Card, Columns, CopyField, Grid, Loaded, NotFound, Page, Row } from "@/ui";
import { CheckField, Form, SelectField, TextArea, TextField } from "@/ui/form";
import { QrCode } from "@/ui/QrCode";
import { linesOf } from "../fields/ValueField";
import { words } from "./words";

const FormToEdit = graphql(`
  query FormToEdit($id: ID!) {
    form(id: $id) { id slug title description isPublic isOpen questions { key label kind choices isRequired fills fillsFieldId } }
  }
`);

const FieldsToFill = graphql(`
  query FieldsToFill { customFields { id name kind } }
`);

const CreateForm = graphql(`
  mutation CreateForm($input: CreateFormInput!) { createForm(input: $input) { id } }
`);

const UpdateForm = graphql(`
  mutation UpdateForm($id: ID!, $input: UpdateFormInput!) { updateForm(id: $id, input: $input) { id } }
`);

const DeleteForm = graphql(`
  mutation DeleteForm($id: ID!) { deleteForm(id: $id) }
`);

type Saved = NonNullable<Data<typeof FormToEdit>["form"]>;

/** `fills` is a part of the profile, or the id of a custom field. */
const question = (label = "", kind: Schema.QuestionKind = "TEXT", fills = "") => ({
  key: `q${Math.random().toString(36).slice(2, 10)}`,
  label,
  kind,
  fills,
  choices: "",
  isRequired: fills.endsWith("_NAME"),
});
type Question = ReturnType<typeof question>;

const ASKED_AS = { FIRST_NAME: "TEXT", LAST_NAME: "TEXT", EMAIL: "EMAIL", PHONE: "PHONE", BIRTHDAY: "DATE" } as const;
const PARTS = Object.keys(ASKED_AS) as Schema.ProfileField[];

const toInput = ({ fills, choices, ...rest }: Question): Schema.FormQuestionInput => ({
  ...rest,
  choices: rest.kind === "CHOICE" ? linesOf(choices) : [],
  ...(fills in ASKED_AS ? { fills: fills as Schema.ProfileField } : { fillsFieldId: orNull(fills) }),
});

function Questions() {
  const { control } = useFormContext<{ questions: Question[] }>();
  const { fields, append, remove, swap } = useFieldArray({ control, name: "questions" });
  const questions = useWatch({ control, name: "questions" });
  const custom = useLoad(FieldsToFill, {}).data?.customFields ?? [];
  return (
    <>
      {fields.map(({ id }, place) => {
        const { kind, fills } = questions[place] ?? {};
        const targets = [
          ...PARTS.filter((part) => ASKED_AS[part] === kind || part === fills).map((value) => ({
            value,
            label: words.parts[value],
          })),
          ...custom
            .filter((field) => field.kind === kind?.replace("LONG_", "") || field.id === fills)
            .map((field) => ({ value: field.id, label: field.name })),
        ];
        return (
          <Card key={id}>
            <TextField name={`questions.${place}.label`} label={words.question(place + 1)} required />
            <Grid>
              <SelectField name={`questions.${place}.kind`} label={words.kind} options={words.kinds} />
              <SelectField
                name={`questions.${place}.fills`}
                label={words.fills}
                options={targets}
                none={words.fillsNothing}
              />
            </Grid>
            {kind === "CHOICE" && <TextArea name={`questions.${place}.choices`} label={words.choices} required />}
            <Row>
              <div className="grow">
                <CheckField name={`questions.${place}.isRequired`} label={words.isRequired} />
              </div>
              {place > 0 && (
                <Button
                  variant="quiet"
                  icon={ArrowUp}
                  aria-label={words.moveUp(place + 1)}
                  onClick={() => swap(place, place - 1)}
                />
              )}
              <Button
                variant="quiet"
                icon={X}
                aria-label={words.removeQuestion(place + 1)}
                onClick={() => remove(place)}
              />
            </Row>
          </Card>
        );
      })}
      <Row>
        <Button icon={Plus} onClick={() => append(question())}>
          {words.addQuestion}
        </Button>
      </Row>
    </>
  );
}

function Screen({ form }: { form?: Saved }) {
  const navigate = useNavigate();
  const link = portalUrl(`card/${useViewer().church.slug}/${form?.slug}`);
  const asked = form?.questions.map(({ key, label, kind, isRequired, choices, fills, fillsFieldId }) => ({
    key,
    label,
    kind,
    isRequired,
    choices: choices.join("\n"),
    fills: fills ?? fillsFieldId ?? "",
  }));
  const share = form && (
    <Card title={words.share}>
      <CopyField label={words.link} value={link} />
      <QrCode text={link} label={words.code} />
    </Card>
  );
  const remove = form && (
    <ActionButton
      variant="quiet"
      confirm={{ title: `${words.delete}?`, verb: words.delete }}
      action={() => mutate(DeleteForm, { id: form.id }).then(() => navigate("/forms"))}
    >
      {words.delete}
    </ActionButton>
  );
  return (
    <Page title={form?.title ?? words.add} back={{ to: "/forms?tab=forms", label: words.title }} actions={remove}>
      <Columns aside={share}>
        <Form
          initial={{
            title: form?.title ?? "",
            description: form?.description ?? "",
            isPublic: form?.isPublic ?? false,
            isOpen: form?.isOpen ?? true,
            questions: asked ?? PARTS.slice(0, 4).map((part) => question(words.parts[part], ASKED_AS[part], part)),
          }}
          done={words.saved}
          onSubmit={async ({ title, description, isPublic, isOpen, questions }) => {
            const input = { title, isPublic, description: orNull(description), questions: questions.map(toInput) };
            if (form) return mutate(UpdateForm, { id: form.id, input: { ...input, isOpen } });
            return navigate(`/forms/${(await mutate(CreateForm, { input })).createForm.id}`, { replace: true });
          }}
        >
          <TextField name="title" label={words.heading} required />
          <TextArea name="description" label={words.description} rows={2} />
          <CheckField name="isPublic" label={words.isPublic} />
          {form && <CheckField name="isOpen" label={words.isOpen} />}
          <Questions />
        </Form>
      </Columns>
    </Page>
  );
}

export default function FormEditor() {
  const id = usePathParam();
  const result = useLoad(FormToEdit, { id }, { pause: id === "new" });
  if (id === "new") return <Screen />;
  return <Loaded result={result}>{({ form }) => (form ? <Screen form={form} /> : <NotFound />)}</Loaded>;
}
