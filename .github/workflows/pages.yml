# Publishes the page to GitHub Pages. UNTRIED: this workflow has never been run. docs/site.md says how to turn it on.
name: Pages

on: workflow_dispatch

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet publish tools/Tripoint.Browser
      - uses: actions/upload-pages-artifact@v3
        with:
          path: artifacts/site
      - id: deployment
        uses: actions/deploy-pages@v4
