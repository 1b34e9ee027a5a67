import { type ReactNode, createContext, useEffect, useState } from "react";
import { type DefaultValues, type FieldValues, FormProvider, type Path, useForm, useWatch } from "react-hook-form";
import { ApiError } from "@/api/errors";
import { dropDraft, readDraft, writeDraft } from "@/lib/drafts";
import { Button, type Look } from "../buttons";
import { Notice } from "../layout";
import { showDialog, toast } from "../overlays";
import { words } from "../words";
import { placeFaults } from "./faults";

/** The names of the fields that are showing. */
export const ShownFields = createContext(new Set<string>());

export interface FormProps<Values extends FieldValues> {
  /** A value for every field: "" for empty text, numbers and dates. */
  initial: Values;
  /** What it throws is shown: beside the field that the server names, or above the button. */
  onSubmit: (values: Values) => unknown;
  /** The button's words. */
  submit?: string;
  /** Said once it has worked. */
  done?: string;
  /** A name under which what is typed survives a reload, as `note:${memberId}`. Passwords are left out. */
  draft?: string;
  /** Empties it once it has worked, as for a reply. */
  resets?: boolean;
  onCancel?: () => void;
  /** More buttons, beside the one that submits. */
  actions?: ReactNode;
  /** A function gets the present values, for fields that depend on others. */
  children: ReactNode | ((values: Values) => ReactNode);
}

export function Form<Values extends FieldValues>(props: FormProps<Values>) {
  const { initial, onSubmit, submit = words.save, done, draft, resets, onCancel, actions, children } = props;
  const [kept, setKept] = useState(() => (draft ? readDraft<Values>(draft) : undefined));
  const form = useForm<Values>({ defaultValues: { ...initial, ...kept } as DefaultValues<Values> });
  const [shown] = useState(() => new Set<string>());
  const [problem, setProblem] = useState<string>();
  const { isSubmitting } = form.formState;

  useEffect(() => {
    if (!draft) return;
    // A reset names no field, and is nothing that was typed.
    return form.watch((values, { name }) => name && writeDraft(draft, values)).unsubscribe;
  }, [form, draft]);

  const forgetDraft = () => {
    if (draft) dropDraft(draft);
    setKept(undefined);
  };
  const startAgain = () => {
    form.reset(initial);
    forgetDraft();
  };
  const send = form.handleSubmit(async (values) => {
    setProblem(undefined);
    try {
      await onSubmit(values);
    } catch (error) {
      if (!(error instanceof ApiError)) console.error(error);
      const { beside, rest } = placeFaults(error, [...shown]);
      beside.forEach(({ name, message }, at) => form.setError(name as Path<Values>, { message }, { shouldFocus: !at }));
      return setProblem(rest);
    }
    // React Hook Form finishes submitting after this returns, and would undo an earlier reset.
    if (resets) setTimeout(startAgain);
    forgetDraft();
    if (done) toast(done);
  });

  return (
    <FormProvider {...form}>
      <ShownFields value={shown}>
        <form className="form" noValidate onSubmit={(event) => (isSubmitting ? event.preventDefault() : send(event))}>
          {kept && (
            <Notice>
              {words.draftRestored}
              <Button size="small" onClick={startAgain}>
                {words.discardDraft}
              </Button>
            </Notice>
          )}
          {typeof children === "function" ? <Watching render={children} /> : children}
          {problem && <Notice tone="bad">{problem}</Notice>}
          <div className="row form-actions">
            <Button type="submit" variant="primary" aria-busy={isSubmitting}>
              {submit}
            </Button>
            {actions}
            {onCancel && (
              <Button
                onClick={() => {
                  forgetDraft();
                  onCancel();
                }}
              >
                {words.cancel}
              </Button>
            )}
          </div>
        </form>
      </ShownFields>
    </FormProvider>
  );
}

const Watching = <Values extends FieldValues>({ render }: { render: (values: Values) => ReactNode }) =>
  render(useWatch() as Values);

type DialogFormProps<Values extends FieldValues> = FormProps<Values> & { title: string; wide?: boolean };

/** Opens a form in a dialog, which closes once it has worked. */
export function showForm<Values extends FieldValues>({ title, wide, onSubmit, ...rest }: DialogFormProps<Values>) {
  const content = (close: () => void) => (
    <Form {...rest} onCancel={close} onSubmit={(values) => Promise.resolve(onSubmit(values)).then(close)} />
  );
  void showDialog(title, content, { wide });
}

type FormButtonProps<Values extends FieldValues> = FormProps<Values> &
  Omit<Look, "children"> & { label: string; title?: string; wide?: boolean };

/** A button that opens a form in a dialog. */
export function FormButton<Values extends FieldValues>({
  label,
  title = label,
  variant,
  size,
  icon,
  ...form
}: FormButtonProps<Values>) {
  return (
    <Button variant={variant} size={size} icon={icon} onClick={() => showForm({ title, ...form })}>
      {label}
    </Button>
  );
}
