;;; emacs.el --- plays a user in a batch Emacs  -*- lexical-binding: t -*-

;; Types a dot at the end of app.py, writes the menu to menu.txt, accepts the first item and saves.

;; A user would be asked once for the project's folder. Nothing may be downloaded.
(setq lsp-auto-guess-root t
      lsp-enable-snippet nil
      lsp-enable-suggest-server-download nil
      completions-format 'one-column
      make-backup-files nil)

(defvar play-ready nil)

(defun play-status ()
  "Ask whichever client is there for dotrank's status, and say whether it is ready."
  (cond ((and (fboundp 'eglot-current-server) (eglot-current-server))
         (eq t (plist-get (jsonrpc-request (eglot-current-server) :dotrank/status eglot--{})
                          :ready)))
        ((and (fboundp 'lsp-workspaces) (lsp-workspaces)
              (eq 'initialized (lsp--workspace-status (car (lsp-workspaces)))))
         ;; Not `lsp-request': at its answer, that drops whatever else was read with it.
         (lsp-request-async "dotrank/status" (make-hash-table)
                            (lambda (status) (setq play-ready (lsp-get status :ready))))
         play-ready)))

(defun play-menu ()
  "The entries of the *Completions* buffer, from the top."
  (with-current-buffer "*Completions*"
    (goto-char (point-min))
    (let (entries match)
      (while (setq match (text-property-search-forward 'mouse-face 'highlight t))
        (push (buffer-substring-no-properties (prop-match-beginning match) (prop-match-end match))
              entries))
      (nreverse entries))))

(defun play ()
  (require 'text-property-search)
  (find-file "app.py")
  (run-hooks 'post-command-hook)
  (with-timeout (120 (error "Timed out waiting for dotrank"))
    (while (not (play-status))
      (accept-process-output nil 0.05)
      (sit-for 0.01)))
  (goto-char (point-max))
  (execute-kbd-macro ".")
  (completion-at-point)
  (write-region (mapconcat #'identity (play-menu) "\n") nil "menu.txt")
  (with-selected-window (display-buffer "*Completions*")
    (goto-char (point-min))
    (next-completion 1)
    (choose-completion))
  (with-current-buffer "app.py"
    (save-buffer)))

;;; emacs.el ends here
