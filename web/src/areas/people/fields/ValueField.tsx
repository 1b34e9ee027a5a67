import type { ComponentProps } from "react";
import type { Schema } from "@/api";
import { formatDate } from "@/lib/dates";
import { SelectField, TextArea, TextField } from "@/ui/form";
import { words } from "./words";

type Kind = Schema.CustomFieldKind | Schema.QuestionKind;
type Props = Pick<ComponentProps<typeof SelectField>, "name" | "label" | "hint" | "required"> & {
  kind: Kind;
  choices: string[];
};

const INPUT_TYPES: Partial<Record<Kind, string>> = { NUMBER: "number", DATE: "date", EMAIL: "email", PHONE: "tel" };

/** The control for a custom field or a form's question. */
export function ValueField({ kind, choices, ...props }: Props) {
  if (kind === "LONG_TEXT") return <TextArea {...props} />;
  if (kind !== "YES_NO" && kind !== "CHOICE") return <TextField {...props} type={INPUT_TYPES[kind]} />;
  const options = kind === "YES_NO" ? words.yesNo : choices.map((value) => ({ value, label: value }));
  return <SelectField {...props} options={options} none={words.unset} />;
}

export const showValue = (kind: Kind, value: string) =>
  kind === "DATE" ? formatDate(value) : kind === "YES_NO" ? words.yesNo[value] : value;

export const linesOf = (text: string) => text.split("\n").filter((line) => line.trim());
