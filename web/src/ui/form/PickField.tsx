import { useCombobox } from "downshift";
import { useEffect, useEffectEvent, useState } from "react";
import { PersonName, type Schema, ask, explain, graphql } from "@/api";
import { words } from "../words";
import { type FieldProps, useField } from "./fields";

export interface Picked {
  id: string;
  label: string;
  detail?: string | null;
}

/** What `search` finds for a text, a moment after the typing stops. */
export function useMatches<Match>(text: string | null, search: (text: string) => Promise<Match[]>) {
  const [found, setFound] = useState<{ text?: string; matches: Match[]; problem?: string }>({ matches: [] });
  const find = useEffectEvent(search);
  useEffect(() => {
    if (text === null) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const answer = await find(text.trim()).then(
        (matches) => ({ matches }),
        (error: unknown) => ({ matches: [], problem: explain(error) }),
      );
      if (isWanted) setFound({ text, ...answer });
    }, 150);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text]);
  return { ...found, isSearching: text !== null && found.text !== text };
}

/** Chooses one record of many by typing. Its value is a `Picked`, or null. */
export function PickField({ search, ...props }: FieldProps & { search: (text: string) => Promise<Picked[]> }) {
  const { value, onChange, control, frame } = useField<Picked | null>(props);
  const [typed, setTyped] = useState<string | null>(null);
  const { matches, problem, isSearching } = useMatches(typed, search);
  const box = useCombobox({
    items: matches,
    inputId: control.id,
    labelId: `${control.id}-label`,
    inputValue: typed ?? value?.label ?? "",
    selectedItem: value ?? null,
    defaultHighlightedIndex: 0,
    itemToKey: (item) => item?.id,
    itemToString: (item) => item?.label ?? "",
    onIsOpenChange: ({ isOpen }) => setTyped((text) => (isOpen ? (text ?? "") : null)),
    onSelectedItemChange: ({ selectedItem }) => onChange(selectedItem),
    // Leaving the field chooses nobody, since the wrong person is worse than none.
    stateReducer: (state, { type, changes }) =>
      type === useCombobox.stateChangeTypes.InputBlur ? { ...changes, selectedItem: state.selectedItem } : changes,
  });
  const onType = (text: string) => {
    setTyped(text);
    if (value) onChange(null);
  };
  const input = box.getInputProps({ ...control, onChange: (event) => onType(event.currentTarget.value) });
  return frame(
    <div className="pick">
      <input placeholder={words.typeToSearch} {...input} />
      <ul {...box.getMenuProps()} className="options" hidden={!box.isOpen || matches.length === 0}>
        {matches.map((item, index) => (
          <li key={item.id} {...box.getItemProps({ item, index })} data-active={index === box.highlightedIndex}>
            {item.label} <span className="muted small">{item.detail}</span>
          </li>
        ))}
      </ul>
      {box.isOpen && !isSearching && matches.length === 0 && (
        <p className="muted small">{problem ?? words.noMatches}</p>
      )}
    </div>,
  );
}

const PickPerson = graphql(
  `
    query PickPerson($search: String, $filter: MemberFilter) {
      members(first: 8, search: $search, filter: $filter) {
        nodes {
          ...PersonName
          email
        }
      }
    }
  `,
  [PersonName],
);

export function PersonField({ filter, ...props }: FieldProps & { filter?: Schema.MemberFilter }) {
  const search = async (text: string) => {
    const { members } = await ask(PickPerson, { search: text || null, filter });
    return members.nodes.map(({ id, displayName, email }) => ({ id, label: displayName, detail: email }));
  };
  return <PickField {...props} search={search} />;
}

const PickGroup = graphql(`
  query PickGroup($search: String, $filter: GroupFilter) {
    groups(first: 8, search: $search, filter: $filter) {
      nodes {
        id
        name
      }
    }
  }
`);

export function GroupField({ filter, ...props }: FieldProps & { filter?: Schema.GroupFilter }) {
  const search = async (text: string) => {
    const { groups } = await ask(PickGroup, { search: text || null, filter });
    return groups.nodes.map(({ id, name }) => ({ id, label: name }));
  };
  return <PickField {...props} search={search} />;
}

const PickFamily = graphql(`
  query PickFamily($search: String) {
    families(first: 8, search: $search) {
      nodes {
        id
        name
        primaryMember {
          id
          displayName
        }
      }
    }
  }
`);

export function FamilyField(props: FieldProps) {
  const search = async (text: string) => {
    const { families } = await ask(PickFamily, { search: text || null });
    return families.nodes.map(({ id, name, primaryMember }) => ({
      id,
      label: name,
      detail: primaryMember?.displayName,
    }));
  };
  return <PickField {...props} search={search} />;
}

const PickEvent = graphql(`
  query PickEvent($search: String) {
    events(first: 8, search: $search) {
      nodes {
        id
        title
        recurrenceText
      }
    }
  }
`);

export function EventField(props: FieldProps) {
  const search = async (text: string) => {
    const { events } = await ask(PickEvent, { search: text || null });
    return events.nodes.map(({ id, title, recurrenceText }) => ({ id, label: title, detail: recurrenceText }));
  };
  return <PickField {...props} search={search} />;
}
