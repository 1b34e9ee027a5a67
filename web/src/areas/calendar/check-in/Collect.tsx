import { useState } from "react";
import { type Data, ask, graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Button, Notice } from "@/ui";
import { ChoiceField, Form, TextField } from "@/ui/form";
import type { Caller } from "./caller";
import { type Child, ChildOnRoll } from "./operations";
import { checkOuts, words } from "./words";

const ChildrenToCollect = graphql(
  `
    query ChildrenToCollect($code: String!) {
      childrenToCollect(code: $code) {
        ...ChildOnRoll
      }
    }
  `,
  [ChildOnRoll],
);

const CheckOutChildren = graphql(`
  mutation CheckOutChildren($input: CheckOutChildrenInput!) {
    checkOutChildren(input: $input) {
      visitId
      name
      status
    }
  }
`);

const OTHER = "other";
const { collect } = words;

// These open in dialogs, which are outside the caller's context, so they are given the caller.

export function Collect({ caller, onDone }: { caller: Caller; onDone: () => void }) {
  const [found, setFound] = useState<{ code: string; kids: Child[] }>();
  if (found?.kids.length) return <HandOver {...found} caller={caller} onDone={onDone} />;
  const find = async ({ code }: { code: string }) =>
    setFound({ code, kids: (await ask(ChildrenToCollect, { code }, caller)).childrenToCollect ?? [] });
  return (
    <div className="door">
      <Form initial={{ code: "" }} submit={collect.find} onSubmit={find}>
        <TextField
          name="code"
          label={collect.code}
          className="door-code"
          autoComplete="off"
          autoCapitalize="characters"
          required
        />
        {found && <Notice tone="warn">{collect.allGone}</Notice>}
      </Form>
    </div>
  );
}

interface HandOverProps {
  kids: Child[];
  /** Without it, a reason is needed. */
  code?: string;
  caller: Caller;
  onDone: () => void;
}

export function HandOver({ kids, code, caller, onDone }: HandOverProps) {
  const [results, setResults] = useState<Data<typeof CheckOutChildren>["checkOutChildren"]>();
  const collectors = new Map(kids.flatMap((child) => child.collectors).map((it) => [it.memberId ?? it.name, it]));
  const barred = [...new Set(kids.flatMap((child) => child.barred.map(({ name }) => name)))];
  if (results) {
    return (
      <div className="stack door">
        {results.map(({ visitId, name, status }) => (
          <Notice key={visitId} tone={status === "RELEASED" ? "good" : "bad"}>
            <strong>{name}</strong> {checkOuts[status]}
          </Notice>
        ))}
        <Button size="large" variant="primary" onClick={onDone}>
          {words.done}
        </Button>
      </div>
    );
  }
  return (
    <div className="door">
      <Form
        initial={{ visitIds: kids.map(({ visitId }) => visitId), who: "", collectedByName: "", overrideReason: "" }}
        submit={collect.handOver}
        onSubmit={async ({ visitIds, who, collectedByName, overrideReason }) => {
          const { memberId, name = collectedByName } = collectors.get(who) ?? {};
          const collector = memberId ? { collectedById: memberId } : { collectedByName: name };
          const input = { code, visitIds, ...collector, overrideReason: orNull(overrideReason) };
          setResults((await mutate(CheckOutChildren, { input }, caller)).checkOutChildren);
        }}
      >
        {({ who }) => (
          <>
            {barred.length > 0 && <Notice tone="bad">{words.roll.barred(barred.join(", "))}</Notice>}
            <ChoiceField
              name="visitIds"
              label={collect.which}
              multiple
              options={kids.map(({ visitId, name }) => ({ value: visitId, label: name }))}
            />
            <ChoiceField
              name="who"
              label={collect.who}
              required
              options={[
                ...[...collectors].map(([value, { name }]) => ({ value, label: name })),
                { value: OTHER, label: collect.other },
              ]}
            />
            {who === OTHER && <TextField name="collectedByName" label={collect.otherName} required />}
            {caller.mayOverride && (!code || who === OTHER) && (
              <TextField
                name="overrideReason"
                label={words.reason}
                hint={code ? collect.reasonHint : words.reasonHint}
                required={!code}
              />
            )}
          </>
        )}
      </Form>
    </div>
  );
}
