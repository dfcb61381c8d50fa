#!/usr/bin/env python3
"""The peer that one would write in an afternoon: Scrapy, markdownify and SQLite FTS5. Usage: URL DATABASE"""

import sqlite3
import sys

import scrapy
from markdownify import markdownify
from scrapy.crawler import CrawlerProcess
from scrapy.linkextractors import LinkExtractor

start, database = sys.argv[1], sqlite3.connect(sys.argv[2])
database.execute("create virtual table pages using fts5(url unindexed, title, body, tokenize=porter)")


class Docs(scrapy.Spider):
    name = "docs"
    start_urls = [start]
    links = LinkExtractor()

    def parse(self, response):
        if isinstance(response, scrapy.http.HtmlResponse):
            content = response.css("main, [role=main]").get() or response.css("body").get() or ""
            page = response.url, response.css("title::text").get(), markdownify(content)
            database.execute("insert into pages values (?, ?, ?)", page)
            inside = [link for link in self.links.extract_links(response) if link.url.startswith(start)]
            yield from response.follow_all(inside)


crawler = CrawlerProcess(
    {"CONCURRENT_REQUESTS": 8, "CONCURRENT_REQUESTS_PER_DOMAIN": 8, "LOG_LEVEL": "ERROR", "TELNETCONSOLE_ENABLED": False}
)
crawler.crawl(Docs)
crawler.start()
database.commit()
print(database.execute("select count(*) from pages").fetchone()[0])
