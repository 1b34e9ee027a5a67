import "./directory.css";
import { Mail, Phone, Printer } from "lucide-react";
import { PersonName, graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { Avatar, Button, Item, LinkButton, Page, PagedList, SearchBox, Toolbar } from "@/ui";
import { words } from "./words";

const Directory = graphql(
  `
    query Directory($after: String, $search: String, $letter: String) {
      members(first: 48, after: $after, search: $search, startingAt: $letter, filter: { isChild: false }) {
        nodes { ...PersonName email phone campus { id name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

export default function DirectoryPage() {
  const [search] = useParam("q");
  const [letter, setLetter] = useParam("from");
  const print = useViewer().can("READ_PEOPLE") && (
    <LinkButton to="print" icon={Printer}>
      {words.pictures.title}
    </LinkButton>
  );
  return (
    <Page title={words.directory} actions={print}>
      <Toolbar>
        <SearchBox label={words.search} />
      </Toolbar>
      {!search && (
        <div className="letters no-print" role="group" aria-label={words.letters}>
          {[null, ..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((one) => (
            <Button key={one} variant="quiet" size="small" aria-pressed={one === letter} onClick={() => setLetter(one)}>
              {one ?? words.all}
            </Button>
          ))}
        </div>
      )}
      <PagedList
        layout="tiles"
        query={Directory}
        variables={{ search, letter: search ? null : letter }}
        select={(data) => data.members}
        empty={words.nobody}
      >
        {(person) => (
          <Item
            key={person.id}
            to={`/people/${person.id}`}
            leading={<Avatar person={person} />}
            title={person.displayName}
            detail={person.campus?.name}
            trailing={
              <>
                {person.phone && (
                  <LinkButton
                    to={`tel:${person.phone}`}
                    variant="quiet"
                    size="small"
                    icon={Phone}
                    aria-label={words.call(person.displayName)}
                  />
                )}
                {person.email && (
                  <LinkButton
                    to={`mailto:${person.email}`}
                    variant="quiet"
                    size="small"
                    icon={Mail}
                    aria-label={words.write(person.displayName)}
                  />
                )}
              </>
            }
          />
        )}
      </PagedList>
    </Page>
  );
}
