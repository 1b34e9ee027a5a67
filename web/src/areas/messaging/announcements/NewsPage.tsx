import { Newspaper, PenLine } from "lucide-react";
import { useViewer } from "@/app/viewer";
import { Card, Empty, LinkButton, Page, PagedList } from "@/ui";
import { NewsFeed, NewsItem } from "./NewsItem";
import { words } from "./words";

export default function NewsPage() {
  const write = useViewer().can("DRAFT_ANNOUNCEMENTS") && (
    <LinkButton to="/announcements/new" icon={PenLine}>
      {words.write}
    </LinkButton>
  );
  return (
    <Page title={words.news} width="narrow" actions={write}>
      <Card>
        <PagedList
          query={NewsFeed}
          variables={{ first: 20 }}
          select={(data) => data.announcements}
          empty={<Empty icon={Newspaper} title={words.noNews} />}
        >
          {(news) => <NewsItem key={news.id} news={news} />}
        </PagedList>
      </Card>
    </Page>
  );
}
