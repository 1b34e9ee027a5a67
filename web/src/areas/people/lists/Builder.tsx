import { Plus, X } from "lucide-react";
import { useFieldArray, useFormContext, useWatch } from "react-hook-form";
import { useViewer } from "@/app/viewer";
import { Button, Grid, Row as Line } from "@/ui";
import { ChoiceField, SelectField, TextField } from "@/ui/form";
import { ValueField } from "../fields/ValueField";
import { useChoices } from "./choices";
import { type Draft, type Kind, blankRow, isFlag } from "./rule";
import { words } from "./words";

function Operands({ place, kind, first }: { place: number; kind: Kind; first: string }) {
  const { options, fields } = useChoices();
  const [one, two] = [`rows.${place}.first`, `rows.${place}.second`];
  const choices = options[kind];
  const field = fields.find(({ id }) => kind === "field" && id === first);
  if (isFlag(kind)) return null;
  if (choices) {
    return (
      <>
        <SelectField name={one} label={words.which} options={choices} none={words.choose} required />
        {field && (
          <ValueField name={two} label={words.value} hint={words.anyValue} kind={field.kind} choices={field.choices} />
        )}
      </>
    );
  }
  if (kind !== "age" && kind !== "grade")
    return <TextField name={one} label={words.days} type="number" min={0} required />;
  return (
    <>
      <TextField name={one} label={words.from} type="number" min={0} />
      <TextField name={two} label={words.to} type="number" min={0} />
    </>
  );
}

/** The fields of a form whose values are a `Draft`. */
export function Builder() {
  const { control } = useFormContext<Draft>();
  const { fields, append, remove, update } = useFieldArray({ control, name: "rows" });
  const rows = useWatch({ control, name: "rows" });
  const asksSignIns = useViewer().can("READ_PEOPLE");
  const kinds = Object.entries(words.conditions).filter(([kind]) => kind !== "hasSignIn" || asksSignIns);
  return (
    <>
      {fields.length > 1 && <ChoiceField name="mode" label={words.mode} options={words.modes} inline />}
      {fields.map(({ id, kind }, place) => (
        <div key={id} className="row">
          <div className="grow">
            <Grid>
              <div className="field">
                <label htmlFor={id}>{words.condition}</label>
                <select id={id} value={kind} onChange={(event) => update(place, blankRow(event.target.value as Kind))}>
                  {kinds.map(([value, label]) => (
                    <option key={value} value={value}>
                      {label}
                    </option>
                  ))}
                </select>
              </div>
              <Operands place={place} kind={kind} first={rows[place]?.first ?? ""} />
              <SelectField name={`rows.${place}.holds`} label={words.is} options={words.answers} />
            </Grid>
          </div>
          <Button
            variant="quiet"
            icon={X}
            aria-label={words.removeCondition(place + 1)}
            onClick={() => remove(place)}
          />
        </div>
      ))}
      <Line>
        <Button size="small" icon={Plus} onClick={() => append(blankRow())}>
          {words.addCondition}
        </Button>
      </Line>
    </>
  );
}
