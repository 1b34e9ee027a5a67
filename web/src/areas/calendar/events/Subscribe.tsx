import { useState } from "react";
import { graphql, mutate, useLoad } from "@/api";
import { formatDate } from "@/lib/dates";
import { ActionButton, CopyField, Loaded, Row } from "@/ui";
import { words } from "./words";

const MyCalendarFeed = graphql(`query MyCalendarFeed { issuedAt: calendarFeedIssuedAt }`);
const IssueCalendarFeed = graphql(`mutation IssueCalendarFeed { issueCalendarFeed { url } }`);
const RevokeCalendarFeed = graphql(`mutation RevokeCalendarFeed { revokeCalendarFeed }`);

export function Subscribe() {
  const result = useLoad(MyCalendarFeed, {});
  const [url, setUrl] = useState<string>();
  const issue = async () => setUrl((await mutate(IssueCalendarFeed, {})).issueCalendarFeed.url);
  return (
    <>
      <p>{words.feedAbout}</p>
      {url ? (
        <>
          <CopyField label={words.feed} value={url} />
          <a className="button primary" href={url.replace(/^https?:/, "webcal:")}>
            {words.feedOpen}
          </a>
        </>
      ) : (
        <Loaded result={result}>
          {({ issuedAt }) => (
            <>
              {issuedAt && <p className="muted">{words.feedExists(formatDate(issuedAt))}</p>}
              <Row>
                <ActionButton variant="primary" action={issue}>
                  {issuedAt ? words.feedRenew : words.feedMake}
                </ActionButton>
                {issuedAt && (
                  <ActionButton variant="danger" action={() => mutate(RevokeCalendarFeed, {})}>
                    {words.feedRevoke}
                  </ActionButton>
                )}
              </Row>
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
