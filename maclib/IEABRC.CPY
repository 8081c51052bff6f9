.* IEABRC - Turns branches into relative ones: see IEABRCX.
         IEABRCX DEFINE
