import { type Schema, graphql, mutate, useLoad } from "@/api";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Item, List, Loaded } from "@/ui";
import { CheckField, FormButton, SelectField, TextField } from "@/ui/form";
import { words as all } from "./words";

const words = all.skills;

const SkillsOf = graphql(`
  query SkillsOf($id: ID!) { member(id: $id) { id engagement { skills { id name proficiency isAvailableToServe } } } }
`);
const SetSkill = graphql(
  `mutation SetSkill($memberId: ID!, $input: SetSkillInput!) { setSkill(memberId: $memberId, input: $input) { id } }`,
);
const RemoveSkill = graphql(`mutation RemoveSkill($id: ID!) { removeSkill(id: $id) }`);

export function Skills({ memberId, mayEdit }: { memberId: string; mayEdit: boolean }) {
  const set = (input: Schema.SetSkillInput) => mutate(SetSkill, { memberId, input });
  return (
    <Card title={words.title}>
      <Loaded result={useLoad(SkillsOf, { id: memberId })}>
        {({ member }) =>
          member?.engagement?.skills.length ? (
            <List>
              {member.engagement.skills.map(({ id, name, proficiency, isAvailableToServe }) => (
                <Item
                  key={id}
                  title={name}
                  detail={dotted(proficiency && words.levels[proficiency], isAvailableToServe && words.available)}
                  trailing={
                    mayEdit && (
                      <ActionButton
                        size="small"
                        variant="quiet"
                        action={() => mutate(RemoveSkill, { id })}
                        done={words.removed}
                        undo={() => set({ name, proficiency, isAvailableToServe })}
                      >
                        {all.remove}
                      </ActionButton>
                    )
                  }
                />
              ))}
            </List>
          ) : (
            <p className="muted">{words.none}</p>
          )
        }
      </Loaded>
      {mayEdit && (
        <FormButton
          label={words.add}
          size="small"
          initial={{ name: "", proficiency: "" as Schema.Proficiency | "", isAvailableToServe: true }}
          onSubmit={(values) => set({ ...values, proficiency: orNull<Schema.Proficiency>(values.proficiency) })}
        >
          <TextField name="name" label={words.name} required />
          <SelectField name="proficiency" label={words.level} options={words.levels} none="" />
          <CheckField name="isAvailableToServe" label={words.available} />
        </FormButton>
      )}
    </Card>
  );
}
