import { ArrowLeftRight } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import { type Data, type Schema, graphql, mutate, useLoad } from "@/api";
import { usePathParam } from "@/lib/params";
import { ActionButton, Card, Facts, Failed, LinkButton, Loaded, Notice, Page, Row, nameOf } from "@/ui";
import { Table } from "@/ui/table";
import { inWords, words } from "./words";

const SideBySide = graphql(`
  query SideBySide($survivor: ID!, $duplicate: ID!, $choices: [MergeChoice!]!) {
    stays: member(id: $survivor) { id displayName }
    goes: member(id: $duplicate) { id displayName }
    mergePreview(survivorId: $survivor, duplicateId: $duplicate, choices: $choices) {
      obstacle
      fields { field survivor duplicate keep }
      records { kind count }
    }
  }
`);

const MergeMembers = graphql(`
  mutation MergeMembers($survivor: ID!, $duplicate: ID!, $choices: [MergeChoice!]!) {
    mergeMembers(survivorId: $survivor, duplicateId: $duplicate, choices: $choices) { id }
  }
`);

type Field = NonNullable<Data<typeof SideBySide>["mergePreview"]>["fields"][number];

const WORDED: Schema.MergeField[] = ["GENDER", "ROLE", "STAGE", "CONTACT_PRIVACY", "MARITAL_STATUS"];

function shown(field: Schema.MergeField, value: string | null) {
  if (value === null) return words.empty;
  if (field === "FAMILY") return value.replace(/\([A-Z]+\)$/, (place) => place.toLowerCase());
  return WORDED.includes(field) ? inWords(value) : value;
}

export default function MergePage() {
  const navigate = useNavigate();
  const survivor = usePathParam("survivor");
  const duplicate = usePathParam("duplicate");
  const [choices, setChoices] = useState<Schema.MergeChoice[]>([]);
  const result = useLoad(SideBySide, { survivor, duplicate, choices });
  const option = (row: Field, keep: Schema.MergeSide, label: string) =>
    row.survivor === row.duplicate ? (
      label
    ) : (
      <label className="choice">
        <input
          type="radio"
          name={row.field}
          checked={(choices.find(({ field }) => field === row.field) ?? row).keep === keep}
          onChange={() =>
            setChoices([...choices.filter(({ field }) => field !== row.field), { field: row.field, keep }])
          }
        />
        {label}
      </label>
    );
  const canKeepBoth = (row: Field) =>
    ["ALLERGIES", "MEDICAL_NOTES"].includes(row.field) && row.survivor !== row.duplicate;
  return (
    <Page
      title={words.mergeTitle}
      back={{ to: "/duplicates", label: words.title }}
      actions={
        <LinkButton to={`/duplicates/${duplicate}/${survivor}`} replace icon={ArrowLeftRight}>
          {words.swap}
        </LinkButton>
      }
    >
      <Loaded result={result}>
        {({ stays, goes, mergePreview: preview }) =>
          !preview ? (
            <Failed error={result.error} retry={result.reload} />
          ) : (
            <>
              {preview.obstacle && <Notice tone="warn">{preview.obstacle}</Notice>}
              <Table
                label={words.mergeTitle}
                rows={preview.fields}
                columns={[
                  { header: words.field, cell: (row) => words.fields[row.field] },
                  {
                    header: words.stays(nameOf(stays)),
                    cell: (row) => option(row, "SURVIVOR", shown(row.field, row.survivor)),
                  },
                  {
                    header: words.goes(nameOf(goes)),
                    cell: (row) => option(row, "DUPLICATE", shown(row.field, row.duplicate)),
                  },
                  preview.fields.some(canKeepBoth) && {
                    header: words.both,
                    cell: (row) => canKeepBoth(row) && option(row, "BOTH", words.both),
                  },
                ]}
              />
              {preview.records.length > 0 && (
                <Card title={words.brings}>
                  <Facts facts={preview.records.map(({ kind, count }) => [inWords(kind), count])} />
                </Card>
              )}
              <Row>
                <ActionButton
                  variant="primary"
                  disabled={preview.obstacle !== null}
                  confirm={{ title: words.mergeWhat, body: words.mergeWhy, verb: words.merge, isDanger: false }}
                  done={words.done}
                  action={() =>
                    mutate(MergeMembers, { survivor, duplicate, choices }).then(() => navigate("/duplicates"))
                  }
                >
                  {words.merge}
                </ActionButton>
              </Row>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
