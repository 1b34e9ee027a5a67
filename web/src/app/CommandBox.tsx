import { useCombobox } from "downshift";
import { useState } from "react";
import { useNavigate } from "react-router";
import { ask, graphql } from "@/api";
import { useMatches } from "@/ui/form";
import { navFor } from "./features";
import { useViewer } from "./viewer";
import { words } from "./words";

const SearchEverything = graphql(`
  query SearchEverything($text: String!) {
    search(text: $text) {
      members {
        id
        name: displayName
      }
      families {
        id
        name
      }
      groups {
        id
        name
      }
      events {
        id
        name: title
      }
      announcements {
        id
        name: title
      }
      mediaItems {
        id
        name: title
      }
    }
  }
`);

interface Hit {
  to: string;
  name: string;
  kind: string;
}

async function searchRecords(text: string): Promise<Hit[]> {
  const search = text ? (await ask(SearchEverything, { text })).search : null;
  if (!search) return [];
  const hits = (records: { id: string; name: string }[], path: string, kind: string) =>
    records.map(({ id, name }) => ({ to: `/${path}/${id}`, name, kind }));
  return [
    ...hits(search.members, "people", words.found.person),
    ...hits(search.families, "families", words.found.family),
    ...hits(search.groups, "groups", words.found.group),
    ...hits(search.events, "calendar", words.found.event),
    ...hits(search.announcements, "news", words.found.news),
    ...hits(search.mediaItems, "sermons", words.found.recording),
  ];
}

/** Finds records and screens by the same words. */
export default function CommandBox({ close }: { close: () => void }) {
  const viewer = useViewer();
  const navigate = useNavigate();
  const [text, setText] = useState("");
  const { matches, problem, isSearching } = useMatches(viewer.isMember ? text : null, searchRecords);
  const screens = navFor(viewer)
    .filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase()))
    .map(({ to, label }) => ({ to, name: label, kind: words.found.screen }));
  const items = [...screens.slice(0, text ? 4 : 7), ...matches];
  const box = useCombobox({
    items,
    isOpen: true,
    inputValue: text,
    defaultHighlightedIndex: 0,
    itemToString: (item) => item?.name ?? "",
    onStateChange: ({ type, selectedItem }) => {
      const { InputKeyDownEnter, InputKeyDownEscape, ItemClick } = useCombobox.stateChangeTypes;
      if (type === InputKeyDownEscape) close();
      if (!selectedItem || (type !== InputKeyDownEnter && type !== ItemClick)) return;
      close();
      void navigate(selectedItem.to);
    },
  });
  const named = { "aria-label": words.search, "aria-labelledby": undefined };
  const input = box.getInputProps({ ...named, onChange: (event) => setText(event.currentTarget.value) });
  return (
    <div className="pick command-box" aria-busy={isSearching}>
      <input {...input} placeholder={words.searchHint} autoFocus />
      <ul {...box.getMenuProps(named)} className="options" hidden={items.length === 0}>
        {items.map((item, index) => (
          <li key={item.to} {...box.getItemProps({ item, index })} data-active={index === box.highlightedIndex}>
            {item.name} <span className="muted small">{item.kind}</span>
          </li>
        ))}
      </ul>
      <p className="muted" role="status">
        {problem ?? (items.length === 0 && !isSearching && words.noMatches)}
      </p>
    </div>
  );
}
