import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { Ellipsis } from "lucide-react";
import { present } from "@/lib/values";
import { type Action, Button, perform } from "./buttons";
import { words } from "./words";

export interface MenuItem extends Action {
  label: string;
  isDanger?: boolean;
}

/** The less common actions on a record, which `of` names. With no item, it shows nothing. */
export function Menu({ of, items }: { of: string; items: (MenuItem | false | null | undefined)[] }) {
  const offered = present<MenuItem>(items);
  if (offered.length === 0) return null;
  return (
    // The modal kind writes a style element, which the Content-Security-Policy refuses.
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>
        <Button variant="quiet" icon={Ellipsis} aria-label={words.moreFor(of)} />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
          {offered.map((item) => (
            <Dropdown.Item
              key={item.label}
              className={item.isDanger ? "danger" : undefined}
              // The menu first gives the focus back to its button, where a dialog will then return it.
              onSelect={() => setTimeout(() => perform(item), 30)}
            >
              {item.label}
            </Dropdown.Item>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
