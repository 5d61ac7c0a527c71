<script lang="ts"></script>

<p>Open a folder</p>
