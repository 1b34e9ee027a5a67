import { useLoad } from "@/api";
import { Card, Empty, LinkButton, List, Loaded } from "@/ui";
import { NewsFeed, NewsItem } from "./NewsItem";
import { words } from "./words";

export default function LatestNews() {
  return (
    <Card
      title={words.news}
      actions={
        <LinkButton to="/news" variant="quiet" size="small">
          {words.allNews}
        </LinkButton>
      }
    >
      <Loaded result={useLoad(NewsFeed, { first: 3 })}>
        {({ announcements: { nodes } }) =>
          nodes.length > 0 ? (
            <List>
              {nodes.map((news) => (
                <NewsItem key={news.id} news={news} />
              ))}
            </List>
          ) : (
            <Empty title={words.noNews} />
          )
        }
      </Loaded>
    </Card>
  );
}
