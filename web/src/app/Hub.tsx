import { Item, Page } from "@/ui";
import { navFor } from "./features";
import { useViewer } from "./viewer";

/** A page that lists a group of navigation entries. */
export function Hub({ title, group }: { title: string; group: "community" | "settings" }) {
  return (
    <Page title={title}>
      <ul className="tiles">
        {navFor(useViewer(), group).map(({ to, label, about, icon: Icon }) => (
          <Item
            key={to}
            to={to}
            title={label}
            detail={about}
            leading={
              <span className="tile-icon">
                <Icon aria-hidden />
              </span>
            }
          />
        ))}
      </ul>
    </Page>
  );
}
