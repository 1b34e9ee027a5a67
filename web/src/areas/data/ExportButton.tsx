import { Download, Tags } from "lucide-react";
import { download } from "@/api";
import { useViewer } from "@/app/viewer";
import { LinkButton } from "@/ui";
import { CheckField, ChoiceField, FormButton, SelectField } from "@/ui/form";
import { type Whom, toQuery } from "./whom";
import { words } from "./words";

const text = words.export;

/** Exports some people, or by default everyone. */
export default function ExportButton(whom: Whom) {
  const mayReadMedical = useViewer().can("READ_MEDICAL_NOTES");
  const save = ({ table, format, medical }: { table: string; format: string; medical: boolean }) => {
    const query = toQuery(whom);
    if (format !== "xlsx") query.set("separator", format);
    if (medical && table === "people") query.set("medical", "true");
    const name = `${table}.${format === "xlsx" ? "xlsx" : "csv"}`;
    return download(`api/v1/exports/${name}?${query}`, name);
  };
  return (
    <FormButton
      label={text.title}
      icon={Download}
      initial={{ table: "people", format: "xlsx", medical: false }}
      submit={text.download}
      onSubmit={save}
      actions={
        <LinkButton icon={Tags} to={`/labels?${toQuery(whom)}`}>
          {words.labels.title}
        </LinkButton>
      }
    >
      {({ table }) => (
        <>
          <ChoiceField name="table" label={text.rows} options={text.tables} inline />
          <SelectField name="format" label={text.format} options={text.formats} hint={text.audited} />
          {mayReadMedical && table === "people" && <CheckField name="medical" label={text.medical} />}
        </>
      )}
    </FormButton>
  );
}
