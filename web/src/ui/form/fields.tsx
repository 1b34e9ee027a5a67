import { Upload } from "lucide-react";
import { type ComponentProps, type ReactNode, use, useEffect, useId } from "react";
import { useController } from "react-hook-form";
import { type Options, listOptions } from "../filters";
import { words } from "../words";
import { ShownFields } from "./Form";

export interface FieldProps {
  /** The same as in the API's input, so that the server's complaints find it. */
  name: string;
  label: string;
  hint?: ReactNode;
  required?: boolean;
}

/** For making a new kind of field: its value, the attributes of its control, and a frame with its label and error. */
export function useField<Value>({ name, label, hint, required }: FieldProps) {
  const { field, fieldState } = useController({ name, rules: { required: required ? words.required : false } });
  const shown = use(ShownFields);
  useEffect(() => {
    shown.add(name);
    return () => void shown.delete(name);
  }, [shown, name]);
  const id = useId();
  const error = fieldState.error?.message;
  const notes = (
    <div id={`${id}-notes`} className="field-notes">
      {error && <p className="field-error">{error}</p>}
      {hint && <p className="muted small">{hint}</p>}
    </div>
  );
  return {
    value: field.value as Value,
    onChange: field.onChange as (value: Value) => void,
    control: {
      id,
      name,
      ref: field.ref,
      onBlur: field.onBlur,
      "aria-invalid": Boolean(error),
      "aria-required": required,
      "aria-describedby": `${id}-notes`,
    },
    notes,
    frame: (control: ReactNode) => (
      <div className="field">
        <label htmlFor={id} id={`${id}-label`} className={required ? "required" : undefined}>
          {label}
        </label>
        {control}
        {notes}
      </div>
    ),
  };
}

/** Text, or with `type` a number, date, time or password. Its value is always a string. */
export function TextField({ name, label, hint, required, ...rest }: FieldProps & ComponentProps<"input">) {
  const { value, onChange, control, frame } = useField<string>({ name, label, hint, required });
  return frame(<input {...rest} {...control} value={value ?? ""} onChange={(event) => onChange(event.target.value)} />);
}

export function TextArea({ name, label, hint, required, ...rest }: FieldProps & ComponentProps<"textarea">) {
  const { value, onChange, control, frame } = useField<string>({ name, label, hint, required });
  return frame(
    <textarea rows={4} {...rest} {...control} value={value ?? ""} onChange={(event) => onChange(event.target.value)} />,
  );
}

/** `none` is the words for choosing nothing, whose value is "". */
export function SelectField({ options, none, ...props }: FieldProps & { options: Options; none?: string }) {
  const { value, onChange, control, frame } = useField<string>(props);
  return frame(
    <select {...control} value={value ?? ""} onChange={(event) => onChange(event.target.value)}>
      {none !== undefined && <option value="">{none}</option>}
      {listOptions(options).map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>,
  );
}

export function CheckField(props: FieldProps) {
  const { value, onChange, control, notes } = useField<boolean>(props);
  return (
    <div className="field check">
      <label className="choice">
        <input type="checkbox" {...control} checked={value} onChange={(event) => onChange(event.target.checked)} />
        {props.label}
      </label>
      {notes}
    </div>
  );
}

/** Radio buttons, or with `multiple`, checkboxes whose value is a list. */
export function ChoiceField({
  options,
  multiple,
  inline,
  ...props
}: FieldProps & { options: Options; multiple?: boolean; inline?: boolean }) {
  const { value, onChange, control, notes } = useField<string | string[]>(props);
  const chosen = [value].flat();
  const toggled = (one: string) => (chosen.includes(one) ? chosen.filter((other) => other !== one) : [...chosen, one]);
  return (
    <fieldset className="field" aria-describedby={control["aria-describedby"]}>
      <legend className={props.required ? "required" : undefined}>{props.label}</legend>
      <div className={inline ? "choices inline" : "choices"}>
        {listOptions(options).map((option, index) => (
          <label key={option.value} className="choice">
            <input
              ref={index === 0 ? control.ref : undefined}
              type={multiple ? "checkbox" : "radio"}
              name={control.id}
              checked={chosen.includes(option.value)}
              onChange={() => onChange(multiple ? toggled(option.value) : option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}

/** The kinds of picture that the server takes. */
export const PICTURES = "image/png,image/jpeg,image/webp";

/** A place to drop or choose a file. Its value is a `File`, or null. */
export function FileField({ accept, ...props }: FieldProps & { accept?: string }) {
  const { value, onChange, control, frame } = useField<File | null>(props);
  return frame(
    <div className="drop">
      <Upload aria-hidden />
      <span>{value?.name ?? words.dropFile}</span>
      <input type="file" accept={accept} {...control} onChange={(event) => onChange(event.target.files?.[0] ?? null)} />
    </div>,
  );
}
